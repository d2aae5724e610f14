import { Order } from 'annolens';
import { Bean, Component, Configuration, Primary } from '../annotations.js';
import { ConditionalOnMissingBean, ConditionalOnProperty, Profile } from '../conditions.js';

export class Channel {
  constructor(readonly label: string) {}
}

@Component('audit')
@Profile('production')
export class AuditService extends Channel {
  constructor() {
    super('audit service');
  }
}

@Configuration
export class Channels {
  @Bean(Channel)
  @Primary
  email() {
    return new Channel('email');
  }

  @Bean(Channel)
  @Order(1)
  @ConditionalOnProperty('sms.enabled')
  sms() {
    return new Channel('text message');
  }

  @Bean(Channel)
  @ConditionalOnMissingBean('audit')
  audit() {
    return new Channel('local log');
  }
}
